// Makes what only the printed report has: every plan, and all the sheets in scope.
const PAPER_WIDTH = 700;

function printedPlan(source, options, tallest) {
  const plan = new Plan({ ...options, isStill: true });
  plan.show(source);
  const [x0, y0, x1, y1] = plan.bounds;
  plan.resize(PAPER_WIDTH, Math.min(tallest, 76 + ((PAPER_WIDTH - 64) * (y1 - y0 + 1)) / (x1 - x0 + 1)));
  return plan.node;
}

function preparePaper(options) {
  one("#printed-plans").replaceChildren(...data.plans.map((plan) =>
    html("figure", {}, html("h3", {}, plan.name), printedPlan(plan, options, 420), html("figcaption", { class: "legend" }, legend()))));
  one("#printed-footings").replaceChildren(printedPlan(data.foundations, {}, 560));
  const picture = new Viewer({ colour: "status", isStill: true });
  picture.resize(PAPER_WIDTH, 330);
  one("#printed-overview").replaceChildren(picture.node);
  one("#printed-scope").textContent = say("scope", { scope: one("#scope").elements.scope.selectedOptions[0].text });
  showSheets(true);
}
