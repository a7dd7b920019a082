val reached = 1;
val _ = hd [] + 1;
val unreached = 2;
