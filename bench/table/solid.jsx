import { render } from "@solidjs/web";
import { For, createProjection, createSignal } from "solid-js";
import { labelOf } from "./rows.js";

let nextId = 1;

function make(count) {
  const made = [];
  for (let i = 0; i < count; i++) {
    const [label, setLabel] = createSignal(labelOf(nextId));
    made.push({ id: nextId++, label, setLabel });
  }
  return made;
}

function Table() {
  const [rows, setRows] = createSignal([]);
  const [selected, setSelected] = createSignal(0);
  // Only the row that loses the selection and the one that gains it are told.
  let previous;
  const isSelected = createProjection((draft) => {
    delete draft[previous];
    previous = selected();
    draft[previous] = true;
  }, {});

  function update() {
    const all = rows();
    for (let i = 0; i < all.length; i += 10) all[i].setLabel((label) => `${label} !!!`);
  }

  function swap() {
    if (rows().length <= 998) return;
    const next = rows().slice();
    [next[1], next[998]] = [next[998], next[1]];
    setRows(next);
  }

  const remove = (row) => setRows((all) => all.toSpliced(all.indexOf(row), 1));

  return (
    <>
      <button id="create" onClick={() => setRows(make(1000))}>
        Create
      </button>
      <button id="create-many" onClick={() => setRows(make(10000))}>
        Create many
      </button>
      <button id="append" onClick={() => setRows((all) => all.concat(make(1000)))}>
        Append
      </button>
      <button id="update" onClick={update}>
        Update
      </button>
      <button id="clear" onClick={() => setRows([])}>
        Clear
      </button>
      <button id="swap" onClick={swap}>
        Swap
      </button>
      <table>
        <tbody>
          <For each={rows()}>
            {(row) => {
              const id = row.id;
              return (
                <tr class={isSelected[id] ? "selected" : ""}>
                  <td textContent={id} />
                  <td>
                    <a class="select" onClick={[setSelected, id]} textContent={row.label()} />
                  </td>
                  <td>
                    <a class="remove" onClick={[remove, row]}>
                      <span aria-hidden="true" />
                    </a>
                  </td>
                  <td />
                </tr>
              );
            }}
          </For>
        </tbody>
      </table>
    </>
  );
}

render(Table, document.getElementById("app"));
