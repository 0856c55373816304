import assert from "node:assert/strict";
import test from "node:test";

import { page } from "../out/page.js";

test("nothing from a proof becomes markup", () => {
  for (const view of [{ goals: [{ text: "</pre><img src=x> &m" }] }, { problem: "</h2><img src=x> &m" }]) {
    assert.doesNotMatch(page(view), /<img|&m/);
    assert.match(page(view), /&#60;img src=x&#62; &#38;m/);
  }
});

test("a closed proof is told from no proof", () => {
  assert.match(page({ goals: [{ text: "a" }, { text: "b" }] }), /Goal 2 of 2<\/h2><pre>b/);
  assert.match(page({ goals: [] }), /No more goals/);
  assert.match(page(null), /No proof is open/);
});
