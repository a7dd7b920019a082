val b = 2;
