slowsteam_test(sea slowsteam::io slowsteam::sea)
