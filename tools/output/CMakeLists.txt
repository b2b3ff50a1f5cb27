pupil_layer(pupil_output pupil_runtime)
pupil_embed(pupil_output listing_css listing.css)
