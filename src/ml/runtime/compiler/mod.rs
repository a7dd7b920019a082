//! From the [`ir`](super::ir) to register code, in one pass.
//!
//! Registers are handed out like a stack. A variable keeps the place where its value first was.

mod builder;
mod call;
mod control;
mod expression;
mod pattern;

use super::code::{Code, Entry, Op, Register};
use super::exception::{BIND, MATCH};
use super::function::Closure;
use super::ir::{Declaration, Expr, Function, Pattern, Unit, Var};
use super::release::Fields;
use super::{Shape, Value};
use builder::{Builder, Label};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The function from `()` to the tuple of the unit's results.
pub(super) fn unit(unit: &Unit) -> Value {
    let mut compiler = Compiler::default();
    compiler.code.add_entry(Shape::tupled(0));
    compiler.code.begin_entry(0);
    compiler.declarations(&unit.declarations);
    let results = unit.results.iter().map(|&var| Expr::Var(var)).collect();
    compiler.expression(&Expr::Tuple(results), Target::Return);
    closure(compiler.code.finish())
}

/// A function without free variables.
pub(super) fn closed_function(function: &Function) -> Value {
    closure(Compiler::default().group(&[(None, function)]).0)
}

fn closure(code: Code) -> Value {
    let entry: Entry = code.entries[0];
    Value::Closure(Rc::new(Closure { code: Rc::new(code), entry, captures: Fields(Vec::new()) }))
}

/// Where a value is, as seen from the function being compiled.
#[derive(Clone)]
enum Place {
    Register(Register),
    Capture(u32),
    Sibling(u32),
    Constant(Value),
}

/// Where the value of an expression is wanted.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    /// A register that holds nothing yet.
    Register(Register),
    Return,
}

struct Binding {
    /// How many functions enclose the one that binds the variable.
    level: usize,
    place: Place,
    shape: Option<Shape>,
}

#[derive(Default)]
struct Compiler {
    code: Builder,
    enclosing: Vec<Builder>,
    bindings: FxHashMap<Var, Binding>,
}

impl Compiler {
    fn bind(&mut self, var: Var, place: Place, shape: Option<Shape>) {
        self.bindings.insert(var, Binding { level: self.enclosing.len(), place, shape });
    }

    fn place_of(&mut self, var: Var) -> Place {
        let Binding { level, place, .. } = &self.bindings[&var];
        if *level == self.enclosing.len() || matches!(place, Place::Constant(_)) {
            return place.clone();
        }
        Place::Capture(self.code.capture(var))
    }

    fn declarations(&mut self, declarations: &[Declaration]) {
        for declaration in declarations {
            match declaration {
                Declaration::Val(Pattern::Var(var), value) => self.name(*var, value),
                Declaration::Val(pattern, value) => self.destructure(pattern, value),
                Declaration::Functions(functions) => self.functions(functions),
                Declaration::Exception(var, name) => {
                    let name = self.code.constant(Value::string(name.as_str()));
                    let to = self.code.allocate();
                    self.code.emit(Op::NewException { to, name });
                    self.bind(*var, Place::Register(to), None);
                }
            }
        }
    }

    fn name(&mut self, var: Var, value: &Expr) {
        let shape = self.known_shape(value);
        let place = self.locate(value);
        self.bind(var, place, shape);
    }

    fn destructure(&mut self, pattern: &Pattern, value: &Expr) {
        let columns = self.scrutinize(value, [pattern].into_iter());
        let (failure, success) = (self.code.label(), self.code.label());
        self.match_columns(pattern, columns, failure);
        if self.code.is_used(failure) {
            self.code.jump(success);
            self.code.place(failure);
            self.raise_constant(BIND.packet(Value::UNIT));
            self.code.place(success);
        }
    }

    fn functions(&mut self, functions: &[(Var, Function)]) {
        let group: Vec<_> =
            functions.iter().map(|(var, function)| (Some(*var), function)).collect();
        let first = self.closures(&group);
        for (register, (var, function)) in (first..).zip(functions) {
            self.bind(*var, Place::Register(register), Some(shape_of(function)));
        }
    }

    /// Makes the closures in new registers, and gives the first.
    fn closures(&mut self, group: &[(Option<Var>, &Function)]) -> Register {
        let (code, captured) = self.group(group);
        let (index, first) = (self.code.inner(code), self.code.top);
        for var in captured {
            self.push(&Expr::Var(var));
        }
        self.code.top = first;
        self.code.allocate_run(group.len());
        self.code.emit(Op::Closures { first, index });
        first
    }

    /// The code of functions that are declared together, and the variables that it captures.
    fn group(&mut self, group: &[(Option<Var>, &Function)]) -> (Code, Vec<Var>) {
        self.enclosing.push(std::mem::take(&mut self.code));
        for (entry, (var, function)) in (0..).zip(group) {
            let shape = shape_of(function);
            self.code.add_entry(shape);
            if let Some(var) = var {
                self.bind(*var, Place::Sibling(entry), Some(shape));
            }
        }
        for (entry, (_, function)) in group.iter().enumerate() {
            self.code.begin_entry(entry);
            self.clauses(function);
        }
        let inner = std::mem::replace(&mut self.code, self.enclosing.pop().expect("just pushed"));
        let captured = inner.captured();
        (inner.finish(), captured)
    }

    fn clauses(&mut self, function: &Function) {
        let (shape, top) = (shape_of(function), self.code.top);
        for clause in &function.clauses {
            let (failure, mut first) = (self.code.label(), 0);
            for (argument, pattern) in clause.patterns.iter().enumerate() {
                let end = first + shape.width(argument) as Register;
                self.match_columns(pattern, first..end, failure);
                first = end;
            }
            self.expression(&clause.body, Target::Return);
            self.code.place(failure);
            self.code.top = top;
        }
        self.raise_constant(MATCH.packet(Value::UNIT));
    }

    fn raise_constant(&mut self, packet: Value) {
        let from = self.in_register(Place::Constant(packet));
        self.code.emit(Op::Raise { from });
    }
}

fn shape_of(function: &Function) -> Shape {
    let column = |index: usize| function.clauses.iter().map(move |clause| &clause.patterns[index]);
    let arity = function.clauses[0].patterns.len();
    Shape::of((0..arity).map(|index| pattern::spread_width(column(index))))
}
