pupil_layer(pupil_steps pupil_vm pupil_output)
pupil_embed(pupil_steps steps_page_style steps_page.css)
pupil_embed(pupil_steps steps_page_script steps_page.js)
pupil_embed(pupil_steps steps_page_frame steps_page.html)
