import { labelOf } from "./rows.js";

document.getElementById("app").innerHTML = `<button id="create">Create</button>
<button id="create-many">Create many</button>
<button id="append">Append</button>
<button id="update">Update</button>
<button id="clear">Clear</button>
<button id="swap">Swap</button>
<table><tbody></tbody></table>`;

const body = document.querySelector("tbody");
const model = document.createElement("tr");
model.innerHTML =
  '<td> </td><td><a class="select"> </a></td><td><a class="remove"><span aria-hidden="true"></span></a></td><td></td>';

let rows = [];
let nextId = 1;
let selected;

function append(count) {
  for (let i = 0; i < count; i++) {
    const element = model.cloneNode(true);
    const idCell = element.firstChild;
    const text = idCell.nextSibling.firstChild.firstChild;
    const label = labelOf(nextId);
    idCell.firstChild.data = nextId++;
    text.data = label;
    rows.push({ element, text, label });
    body.appendChild(element);
  }
}

function clear() {
  body.textContent = "";
  rows = [];
  selected = undefined;
}

const buttons = {
  create: () => (clear(), append(1000)),
  "create-many": () => (clear(), append(10000)),
  append: () => append(1000),
  clear,
  update() {
    for (let i = 0; i < rows.length; i += 10) rows[i].text.data = rows[i].label += " !!!";
  },
  swap() {
    if (rows.length <= 998) return;
    const [upper, lower] = [rows[1], rows[998]];
    const afterLower = lower.element.nextSibling;
    body.insertBefore(lower.element, upper.element);
    body.insertBefore(upper.element, afterLower);
    [rows[1], rows[998]] = [lower, upper];
  },
};
for (const [id, action] of Object.entries(buttons)) document.getElementById(id).onclick = action;

body.onclick = ({ target }) => {
  const link = target.closest("a");
  if (!link) return;
  const element = link.parentNode.parentNode;
  if (link.className === "select") {
    if (selected) selected.className = "";
    (selected = element).className = "selected";
  } else {
    rows.splice(
      rows.findIndex((row) => row.element === element),
      1,
    );
    element.remove();
  }
};
