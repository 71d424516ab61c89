// How TypeScript's parser sees JavaScript and TypeScript files. compare.py describes the output.
"use strict";
const crypto = require("node:crypto");
const fs = require("node:fs");
const ts = require("typescript");

/** UTF-8 in hexadecimal, with three bytes for half a surrogate pair. */
function hex(text) {
  const bytes = (character) => {
    const code = character.codePointAt(0);
    const isHalf = code >= 0xd800 && code < 0xe000;
    return Buffer.from(isHalf ? [0xed, 0x80 | ((code >> 6) & 63), 0x80 | (code & 63)] : character);
  };
  return Buffer.concat([...text].map(bytes)).toString("hex") + ",";
}

function attributeValue(node) {
  const script = ts.transpile(`<a b=${node.getText()} />`, { jsx: ts.JsxEmit.React }, "a.jsx");
  return new Function("React", `return ${script}`)({ createElement: (_, { b }) => b });
}

function isDirective(node) {
  const earlier = node.parent.parent.statements?.filter((statement) => statement.pos <= node.pos);
  return ts.isExpressionStatement(node.parent) && earlier?.every(ts.isPrologueDirective);
}

function view(file) {
  const [digest, values, templates] = [crypto.createHash("sha1"), [], []];
  const add = (...facts) => digest.update(JSON.stringify(facts));
  const rawText = (part) => part.rawText.replace(/\r\n?/g, "\n");

  function visitTemplate(node, textOf) {
    const spans = node.templateSpans ?? [];
    const texts = [node.head ?? node, ...spans.map((span) => span.literal)].map(textOf);
    add("literal", ...texts);
    (spans.length ? templates : values).push(hex(texts.join("")));
    spans.forEach((span) => visit(span.expression ?? span.type));
  }

  function visit(node) {
    if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === "String.raw") {
      return visitTemplate(node.template, rawText);
    }
    if (ts.isStringLiteral(node) && ts.isJsxAttribute(node.parent)) {
      add(node.getText());
      return visitTemplate(node, () => (node.text.includes("&") ? attributeValue(node) : node.text));
    }
    if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node) || ts.isTemplateLiteralTypeNode(node)) {
      const isTagged = ts.isTaggedTemplateExpression(node.parent) && node.parent.template === node;
      if (isTagged) add((node.templateSpans ?? []).map((span) => span.literal).concat(node.head ?? node).map(rawText));
      if (isDirective(node)) add(node.getText());
      return visitTemplate(node, (part) => part.text);
    }
    add(node.kind, node === file ? "" : node.text, node.operator);
    ts.forEachChild(node, (child) => void visit(child));
    add("end");
  }

  visit(file);
  return [digest.digest("hex"), values.join(""), templates.join("")];
}

for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const file = ts.createSourceFile(path, fs.readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  if (file.parseDiagnostics.length === 0) console.log([path, ...view(file)].join("\t"));
}
