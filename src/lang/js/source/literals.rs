//! Finds the literals in a syntax tree, and what may be done to each.

use oxc_ast::ast::{
    BindingIdentifier, CallExpression, Directive, Expression, ExpressionStatement,
    ImportExpression, JSXAttributeValue, Program, PropertyKey, SimpleAssignmentTarget,
    StringLiteral, TSEnumMember, TSTemplateLiteralType, TaggedTemplateExpression, TemplateElement,
    TemplateLiteral, WithStatement,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};

use super::Place;
use crate::syntax::source::{Freedom, Outline};

const TAGGED: Freedom = Freedom::Frozen("a tagged template, whose tag can see how it is spelt");

pub(super) fn outlines(program: &Program) -> Vec<Outline> {
    let text = program.source_text;
    let mut finder = Finder { text, outlines: Vec::new(), fixed_until: 0, may_redefine_raw: false };
    finder.visit_program(program);
    // TypeScript gives a literal a type of its own, which the result of a call lacks.
    let shuns_calls = finder.may_redefine_raw || program.source_type.is_typescript();
    for outline in &mut finder.outlines {
        if shuns_calls && Place::Anywhere.has(outline.context) {
            outline.context = Place::NoCall as u32;
        }
        if finder.may_redefine_raw && text[outline.span.start..].starts_with("String") {
            outline.freedom = TAGGED;
        }
    }
    finder.outlines
}

struct Finder<'a> {
    text: &'a str,
    outlines: Vec<Outline>,
    /// Up to this offset, a string must stay a string and a template a template.
    fixed_until: u32,
    may_redefine_raw: bool,
}

impl Finder<'_> {
    fn fix_until(&mut self, end: u32) {
        self.fixed_until = self.fixed_until.max(end);
    }

    fn add(&mut self, span: Span, freedom: Freedom, place: Place) -> &mut Outline {
        let (start, end) = (span.start as usize, span.end as usize);
        let (span, body, context) = (start..end, start + 1..end - 1, place as u32);
        self.outlines.push_mut(Outline { span, body, freedom, context, ..Outline::default() })
    }

    fn add_template(
        &mut self,
        span: Span,
        parts: &[TemplateElement],
        freedom: Freedom,
        place: Place,
    ) {
        let between =
            |[one, next]: &[TemplateElement; 2]| one.span.end as usize..next.span.start as usize;
        let outline = self.add(span, freedom, place);
        outline.substitutions = parts.array_windows().map(between).collect();
        outline.body.start =
            parts.first().map_or(outline.body.start, |first| first.span.start as usize);
    }

    /// Adds a template that is an expression. Its `span` may include `String.raw`.
    fn add_expression(&mut self, span: Span, template: &TemplateLiteral) {
        let freedom =
            if span.start < self.fixed_until { Freedom::SameForm } else { Freedom::AnyForm };
        self.add_template(span, &template.quasis, freedom, Place::Anywhere);
    }
}

impl<'a> Visit<'a> for Finder<'a> {
    fn visit_expression(&mut self, expression: &Expression<'a>) {
        match expression {
            Expression::StringLiteral(string) if string.span.start >= self.fixed_until => {
                self.add(string.span, Freedom::AnyForm, Place::Anywhere);
            }
            Expression::TemplateLiteral(template) => {
                self.add_expression(template.span, template);
                self.visit_expressions(&template.expressions);
            }
            _ => walk::walk_expression(self, expression),
        }
    }

    fn visit_string_literal(&mut self, string: &StringLiteral<'a>) {
        self.add(string.span, Freedom::AnyForm, Place::NoTemplate);
    }

    fn visit_template_literal(&mut self, template: &TemplateLiteral<'a>) {
        self.add_template(template.span, &template.quasis, Freedom::SameForm, Place::NoCall);
        self.visit_expressions(&template.expressions);
    }

    fn visit_ts_template_literal_type(&mut self, template: &TSTemplateLiteralType<'a>) {
        self.add_template(template.span, &template.quasis, Freedom::SameForm, Place::NoCall);
        self.visit_ts_types(&template.types);
    }

    fn visit_tagged_template_expression(&mut self, tagged: &TaggedTemplateExpression<'a>) {
        let template = &tagged.quasi;
        let tag = Span::new(tagged.span.start, template.span.start).source_text(self.text);
        if tag.bytes().filter(|byte| !byte.is_ascii_whitespace()).eq(*b"String.raw") {
            self.add_expression(tagged.span, template);
        } else {
            self.visit_expression(&tagged.tag);
            if let Some(arguments) = &tagged.type_arguments {
                self.visit_ts_type_parameter_instantiation(arguments);
            }
            self.add_template(template.span, &template.quasis, TAGGED, Place::AfterTag);
        }
        self.visit_expressions(&template.expressions);
    }

    fn visit_directive(&mut self, directive: &Directive<'a>) {
        let freedom = Freedom::Frozen("a directive, which counts only as it is spelt");
        self.add(directive.expression.span, freedom, Place::NoTemplate);
    }

    fn visit_jsx_attribute_value(&mut self, value: &JSXAttributeValue<'a>) {
        let freedom = Freedom::Frozen("a JSX attribute, which has no escapes");
        match value {
            JSXAttributeValue::StringLiteral(string) => {
                self.add(string.span, freedom, Place::JsxAttribute);
            }
            _ => walk::walk_jsx_attribute_value(self, value),
        }
    }

    fn visit_property_key(&mut self, key: &PropertyKey<'a>) {
        self.fix_until(key.span().end);
        walk::walk_property_key(self, key);
    }

    /// Here a new string could be a directive, and a new template would take the line before as its tag.
    fn visit_expression_statement(&mut self, statement: &ExpressionStatement<'a>) {
        self.fix_until(statement.span.start + 1);
        walk::walk_expression_statement(self, statement);
    }

    /// Bundlers look for a plain string in `require` and `import`.
    fn visit_call_expression(&mut self, call: &CallExpression<'a>) {
        if call.callee.is_specific_id("require") {
            self.fix_until(call.span.end);
        }
        walk::walk_call_expression(self, call);
    }

    fn visit_import_expression(&mut self, import: &ImportExpression<'a>) {
        self.fix_until(import.span.end);
        walk::walk_import_expression(self, import);
    }

    fn visit_ts_enum_member(&mut self, member: &TSEnumMember<'a>) {
        self.fix_until(member.span.end);
        walk::walk_ts_enum_member(self, member);
    }

    fn visit_binding_identifier(&mut self, identifier: &BindingIdentifier<'a>) {
        self.may_redefine_raw |= identifier.name.as_str() == "String";
    }

    fn visit_simple_assignment_target(&mut self, target: &SimpleAssignmentTarget<'a>) {
        let name = target.span().source_text(self.text);
        self.may_redefine_raw |= matches!(name, "String" | "String.raw" | "globalThis.String");
        walk::walk_simple_assignment_target(self, target);
    }

    fn visit_with_statement(&mut self, statement: &WithStatement<'a>) {
        self.may_redefine_raw = true;
        walk::walk_with_statement(self, statement);
    }
}
