//! What the type checker cannot know: which of Forlan's functions would mend an error.

use crate::ml::check::Hints;

pub struct ForlanHints;

/// Each converts to the next by the function beside it, and back by an injection.
const CHAIN: [(&str, &str); 5] = [
    ("Reg.reg", "regToFA"),
    ("FA.fa", "faToEFA"),
    ("EFA.efa", "efaToNFA"),
    ("NFA.nfa", "nfaToDFA"),
    ("DFA.dfa", ""),
];

/// A type, its usual name, and the structure that reads, prints and compares it.
pub const TYPES: [(&str, &str, &str); 13] = [
    ("Sym.sym", "sym", "Sym"),
    ("Sym.sym list", "str", "Str"),
    ("Sym.sym Set.set", "sym set", "SymSet"),
    ("Sym.sym list Set.set", "str set", "StrSet"),
    ("(Sym.sym * Sym.sym) Set.set", "sym_rel", "SymRel"),
    ("(Sym.sym * Sym.sym list * Sym.sym) Set.set", "tran set", "TranSet"),
    ("LP.lp", "lp", "LP"),
    ("Reg.reg", "reg", "Reg"),
    ("RFA.rfa", "rfa", "RFA"),
    ("FA.fa", "fa", "FA"),
    ("EFA.efa", "efa", "EFA"),
    ("NFA.nfa", "nfa", "NFA"),
    ("DFA.dfa", "dfa", "DFA"),
];

const GRAMMARS: &str = "Gram PT Prod ProdSet gram pt prod faToGram regToGram strToGram symToGram \
                        stringToPT ptToString";
const PROGRAMS: &str = "Prog Var VarSet prog var cp stringToProg progToString stringToVar \
                        varToString stringToVarSet varSetToString";
const OTHER_BASIS: &str = "Array2 ArraySlice BinIO Byte CharArray CharVector CommandLine Date \
                           IntInf LargeInt OS.FileSys OS.Path Substring Time Timer VectorSlice \
                           Word Word8 Word32 substring word";
const SMLNJ: &str = "CM Compiler Control ListMergeSort Random SMLofNJ Unsafe";

impl Hints for ForlanHints {
    fn conversion(&self, found: &str, wanted: &str) -> Option<String> {
        let call = match (described(found), described(wanted)) {
            (_, Some((_, home))) if found == "string" => format!("{home}.fromString x"),
            (Some((_, home)), _) if wanted == "string" => format!("{home}.toString x"),
            (_, Some((_, home)))
                if wanted.strip_suffix(" Set.set").is_some_and(|it| lists(found, it)) =>
            {
                return Some(format!("`{home}.fromList x` makes a set of a list `x`"));
            }
            (_, None) if found.ends_with(" list") && wanted.ends_with(" Set.set") => {
                return Some("`Set.fromList compare x` makes a set of a list `x`".into());
            }
            _ if found.strip_suffix(" Set.set").is_some_and(|it| lists(wanted, it)) => {
                return Some("`Set.toList x` lists the elements of a set `x`".into());
            }
            (Some(from), Some(to)) => along_chain(found, wanted).or_else(|| direct(from.0, to))?,
            _ => return None,
        };
        let name = |ty| described(ty).map_or("string", |(name, _)| name);
        Some(format!("`{call}` converts `x` from `{}` to `{}`", name(found), name(wanted)))
    }

    fn equality(&self, ty: &str) -> Option<String> {
        let Some((name, home)) = described(ty) else {
            return ty
                .ends_with(" Set.set")
                .then(|| "compare sets with `Set.equal compare (x, y)`".into());
        };
        let equal = format!("`{home}.equal (x, y)`");
        let same_language = match name {
            "sym" => {
                return Some(format!(
                    "compare symbols with {equal}, and strings of them with `Str.equal (x, y)`"
                ));
            }
            "dfa" | "reg" => format!("`{home}.equivalent (x, y)`"),
            "fa" | "efa" | "nfa" => {
                let convert = along_chain(ty, "DFA.dfa")?;
                format!("`DFA.equivalent`, after converting each by `{convert}`,")
            }
            _ => return Some(format!("compare them with {equal}")),
        };
        Some(format!(
            "{equal} says whether they are written alike, and {same_language} whether they \
             have the same language"
        ))
    }

    fn absent(&self, path: &str) -> Option<String> {
        let is_in = |names: &str| names.split(' ').any(|name| name == path);
        let member = path.rsplit('.').next().unwrap_or(path);
        let reason = if member.starts_with("jforlan") || path == "JForlan" {
            "Forlan's graphical editor is not included; `DFA.export (\"m.svg\", m)` draws \
             an automaton, and `DFA.import` reads JFLAP's files"
        } else if is_in(GRAMMARS) {
            "Forlan has this for grammars, but only its regular-language tools are implemented here"
        } else if is_in(PROGRAMS) {
            "Forlan has this for programs, but only its regular-language tools are implemented here"
        } else if is_in(OTHER_BASIS) {
            "this part of the Standard ML Basis Library is not implemented here"
        } else if is_in(SMLNJ) {
            "this belongs to SML/NJ, on which Forlan runs and this toplevel does not"
        } else {
            return None;
        };
        Some(reason.into())
    }
}

/// Whether `ty` is a list of `element`, or of anything.
fn lists(ty: &str, element: &str) -> bool {
    ty.strip_suffix(" list").is_some_and(|own| own == element || own.starts_with('\''))
}

fn described(ty: &str) -> Option<(&'static str, &'static str)> {
    TYPES.iter().find(|row| row.0 == ty).map(|row| (row.1, row.2))
}

/// The call that converts `x` between two kinds of automaton, or to or from an expression.
fn along_chain(found: &str, wanted: &str) -> Option<String> {
    let position = |ty| CHAIN.iter().position(|step| step.0 == ty);
    let (from, to) = (position(found)?, position(wanted)?);
    let home = |index: usize| CHAIN[index].0.split('.').next().unwrap_or_default();
    let injection = |to| format!("inj{}To{}", home(from), home(to));
    let functions: Vec<String> = match (from, to) {
        (0, 4) => vec!["regToDFA".into()],
        (1, 4) => vec!["faToDFA".into()],
        _ if from < to => CHAIN[from..to].iter().map(|step| step.1.into()).collect(),
        (1, 0) => vec!["faToReg Reg.weaklySimplify".into()],
        (_, 0) => vec![injection(1), "faToReg Reg.weaklySimplify".into()],
        _ => vec![injection(to)],
    };
    let (first, later) = functions.split_first()?;
    Some(later.iter().fold(format!("{first} x"), |inner, function| format!("{function} ({inner})")))
}

fn direct(found: &str, (wanted, home): (&str, &str)) -> Option<String> {
    Some(match (found, wanted) {
        ("sym", "str") => "[x]".into(),
        ("sym", "sym set") | ("str", "str set") => "Set.sing x".into(),
        ("sym", "reg" | "fa" | "efa" | "nfa") => format!("symTo{home} x"),
        ("str", "reg" | "fa") => format!("strTo{home} x"),
        ("str set", "reg") => "Reg.fromStrSet x".into(),
        ("fa", "rfa") => "RFA.fromFA Reg.weaklySimplify x".into(),
        ("rfa", "reg") => "RFA.toReg Reg.weaklySimplify x".into(),
        _ => return None,
    })
}
