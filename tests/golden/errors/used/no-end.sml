fun f x =
  let val y = x
  in y

fun g x = x;
