add_subdirectory(output)
add_subdirectory(grade)
add_subdirectory(cli)
add_subdirectory(package)
