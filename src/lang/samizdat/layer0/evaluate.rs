//! Computes a tree. Void is `None`, and a void argument makes the whole call void.

use super::functions::{Function, flat_list, wrong_arguments};
use super::parse::{Block, Kind, Node};
use crate::engine::Fault;
use crate::expr::{Budget, Failure, Value};
use crate::lang::samizdat::values::{self, characters};

type Computed<T = Value> = Result<Option<T>, Box<Fault>>;

#[derive(Default)]
pub(super) struct Evaluator {
    budget: Budget,
    /// The size of all the text that it has given.
    total_size: usize,
}

/// The work on one node.
struct Evaluation<'a> {
    budget: &'a mut Budget,
    /// The values of the parameters of the blocks being run, outermost first.
    parameters: Vec<Value>,
}

impl Evaluator {
    /// Appends the text of `node`, which is a whole expression or else one argument of `stringAdd`.
    pub fn write(
        &mut self,
        node: &Node,
        is_argument: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Box<Fault>> {
        let mut evaluation = Evaluation { budget: &mut self.budget, parameters: Vec::new() };
        let strings = if is_argument {
            evaluation.arguments(std::slice::from_ref(node))?
        } else {
            evaluation.evaluate(node)?.map(|string| vec![string])
        };
        for string in node.blame(strings.ok_or(values::VOID))? {
            let text = node.blame(string.as_text())?;
            self.total_size += text.len();
            node.blame(self.budget.grow(self.total_size, 0))?;
            out.extend_from_slice(text);
        }
        Ok(())
    }
}

impl Evaluation<'_> {
    fn evaluate(&mut self, node: &Node) -> Computed {
        node.blame(self.budget.spend_steps(1))?;
        match &node.kind {
            Kind::Constant(value) => Ok(Some(value.clone())),
            Kind::Parameter(place) => Ok(Some(self.parameters[*place].clone())),
            Kind::Group(inner) => self.evaluate(inner),
            Kind::Spread(inner) => self.sole_item(node, inner),
            Kind::Call(function, arguments) if function.takes_block() => {
                self.call_with_block(node, *function, arguments)
            }
            Kind::Call(function, arguments) => match self.arguments(arguments)? {
                Some(arguments) => node.blame(function.call(&arguments, self.budget)),
                None => Ok(None),
            },
            Kind::Block(_) => node.blame(Err(Failure::unsupported(
                "a block is run only by stringMap, stringReduce and stringForEach",
            ))),
            Kind::Failure(failure) => node.blame(Err(failure.clone())),
        }
    }

    fn arguments(&mut self, nodes: &[Node]) -> Computed<Vec<Value>> {
        let mut arguments = Vec::with_capacity(nodes.len());
        for node in nodes {
            let spread = if let Kind::Spread(inner) = &node.kind { Some(&**inner) } else { None };
            let Some(value) = self.evaluate(spread.unwrap_or(node))? else { return Ok(None) };
            match spread {
                Some(_) => node.blame(self.spread(&value, &mut arguments))?,
                None => arguments.push(value),
            }
        }
        Ok(Some(arguments))
    }

    /// Adds the items of a list, or the characters of a string, to `items`.
    fn spread(&mut self, sequence: &Value, items: &mut Vec<Value>) -> Result<(), Failure> {
        let push = |item: Value| values::push(item, items, self.budget);
        match sequence {
            Value::List(list) => list.iter().cloned().try_for_each(push),
            string => characters(string.as_text()?).map(Value::text).try_for_each(push),
        }
    }

    /// A spread that is no argument stands for its only item, or for void if it has none.
    fn sole_item(&mut self, node: &Node, inner: &Node) -> Computed {
        let sequence = inner.blame(self.evaluate(inner)?.ok_or(values::VOID))?;
        let mut items = Vec::new();
        node.blame(self.spread(&sequence, &mut items))?;
        if items.len() > 1 {
            return node.blame(Err(Failure::invalid("it spreads several values where one fits")));
        }
        Ok(items.pop())
    }

    fn call_with_block(&mut self, node: &Node, function: Function, nodes: &[Node]) -> Computed {
        let [others @ .., last @ Node { kind: Kind::Block(block), .. }] = nodes else {
            return node.blame(Err(Failure::unsupported("its last argument is not a block")));
        };
        let Some(arguments) = self.arguments(others)? else { return Ok(None) };
        let (mut reduction, string) = match (function, &arguments[..]) {
            (Function::Reduce, [base, string]) => (Some(base.clone()), string),
            (Function::Map | Function::ForEach, [string]) => (None, string),
            _ => return node.blame(Err(wrong_arguments())),
        };
        let mut results = Vec::new();
        for (index, character) in (0..).zip(characters(node.blame(string.as_text())?)) {
            let item = [Value::Int(index), Value::text(character)];
            let result = self.run(last, block, reduction.iter().cloned().chain(item))?;
            match (function, result) {
                (Function::Reduce, Some(result)) => reduction = Some(result),
                (Function::Map, Some(result)) => {
                    node.blame(values::push(result, &mut results, self.budget))?;
                }
                _ => {}
            }
        }
        if function == Function::Map {
            node.blame(flat_list(results).map(Some))
        } else {
            Ok(reduction)
        }
    }

    fn run(
        &mut self,
        node: &Node,
        block: &Block,
        arguments: impl Iterator<Item = Value>,
    ) -> Computed {
        node.blame(self.budget.spend_steps(1))?;
        let outer_count = self.parameters.len();
        if let Some(count) = block.parameter_count {
            self.parameters.extend(arguments);
            let given = self.parameters.len() - outer_count;
            if given != count {
                let reason = format!("the block is given {given} arguments, and takes {count}");
                return node.blame(Err(Failure::invalid(reason)));
            }
        }
        let result = block.body.as_ref().map_or(Ok(None), |body| self.evaluate(body))?;
        self.parameters.truncate(outer_count);
        Ok(result.filter(|_| block.yields))
    }
}

impl Node {
    fn blame<T>(&self, result: Result<T, Failure>) -> Result<T, Box<Fault>> {
        result.map_err(|failure| Box::new(failure.at(self.span.clone())))
    }
}
