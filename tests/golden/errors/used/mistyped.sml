val early = 1;

fun wrong x =
      if x then 1
      else "two";
val never = 2;
