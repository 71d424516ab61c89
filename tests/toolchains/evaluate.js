// Prints the value of each literal in literals.json as hex, or `!` and why it has none.

const directive = process.argv[1] === "strict" ? '"use strict";' : "";

/** @type {(literal: string) => string} */
function verdict(literal) {
  try {
    const value = new Function(`${directive} const x = ${literal}\n; return x;`)();
    const bytes = Buffer.from(value);
    return bytes.toString() === value ? bytes.toString("hex") : "!a lone surrogate";
  } catch (error) {
    return `!${JSON.stringify(error.message)}`;
  }
}

console.log(JSON.parse(require("fs").readFileSync("literals.json")).map(verdict).join("\n"));
