val _ = if !rounds = 0 then () else (rounds := !rounds - 1; use "used/guarded.sml");
