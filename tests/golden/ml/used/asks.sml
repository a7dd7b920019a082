val typed = Sym.toString (Sym.input "");
