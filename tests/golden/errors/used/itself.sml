val _ = use "used/itself.sml";
