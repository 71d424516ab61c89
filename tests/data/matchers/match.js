for (const line of require("fs").readFileSync(0, "utf8").trimEnd().split("\n")) {
  const [pattern, ...subjects] = line.split(",").map((word) => Buffer.from(word, "hex").toString());
  const engines = ["", "u"].map((flags) => new RegExp(`^(?:${pattern})$`, flags));
  console.log(engines.flatMap((engine) => subjects.map((it) => +engine.test(it))).join(""));
}
