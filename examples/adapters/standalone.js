// A whole adapter with its own small implementation, and no dependencies.
//   diagram-monoids conform -- node standalone.js
"use strict";
const readline = require("readline");

const degree = (a) => a.flat().length / 2;

// Stack a on b. Points are numbered 0..n-1 on top, n..2n-1 in the middle, 2n..3n-1 below.
function compose(a, b) {
  const n = degree(a);
  const parent = Array.from({ length: 3 * n }, (_, i) => i);
  const root = (i) => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (const [diagram, shift] of [[a, 0], [b, n]]) {
    const place = (x) => shift + (x > 0 ? x - 1 : n - x - 1);
    for (const block of diagram) {
      for (const x of block) parent[root(place(x))] = root(place(block[0]));
    }
  }
  const parts = new Map(parent.map((_, i) => [root(i), []]));
  for (let x = 1; x <= n; x++) {
    parts.get(root(x - 1)).push(x);
    parts.get(root(2 * n + x - 1)).push(-x);
  }
  const product = [...parts.values()].filter((block) => block.length > 0);
  return { product, floating: parts.size - product.length };
}

const multiply = (factors) => factors.reduce((a, b) => compose(a, b).product);
const normal = (a) => a.map((block) => [...block].sort().join()).sort().join("|");

function isDiagram(a) {
  const points = a.flat();
  const inRange = (x) => Number.isInteger(x) && x !== 0 && Math.abs(x) <= degree(a);
  return a.every((block) => block.length > 0) && points.every(inRange) && new Set(points).size === points.length;
}

function isTwistedIdempotent({ a, order }) {
  const { product, floating } = compose(a, a);
  return normal(product) === normal(a) && (order ? floating % order : floating) === 0;
}

const operations = {
  multiply: ({ factors }) => multiply(factors),
  floating: ({ a, b }) => compose(a, b).floating,
  equal: ({ left, right }) => normal(multiply(left)) === normal(multiply(right)),
  rank: ({ a }) => a.filter((block) => block.some((x) => x > 0) && block.some((x) => x < 0)).length,
  star: ({ a }) => a.map((block) => block.map((x) => -x)),
  is_idempotent: ({ a }) => isTwistedIdempotent({ a, order: 1 }),
  is_twisted_idempotent: isTwistedIdempotent,
  validate: ({ factors }) => factors.every((a) => isDiagram(a) && degree(a) === degree(factors[0])),
};
const hello = {
  name: "standalone JavaScript",
  families: ["partition", "brauer", "partial-brauer", "jones"],
  ops: Object.keys(operations),
};

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  const result = request.op === "hello" ? hello : operations[request.op](request);
  console.log(JSON.stringify({ id: request.id, result }));
});
