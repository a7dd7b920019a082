val first = 1;
use "used/mistyped.sml";
val last = 2;
