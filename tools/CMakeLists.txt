add_subdirectory(grade)
add_subdirectory(cli)
