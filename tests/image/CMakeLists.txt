pupil_tests(image_tests pupil_image)
