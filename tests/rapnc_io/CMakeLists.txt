slowsteam_test(rapnc_io slowsteam::io)
