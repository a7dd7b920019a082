val x = 1;
(* never closed
val y = 2;
