<script>
  import { labelOf } from "./rows.js";

  let nextId = 1;
  let rows = $state.raw([]);
  let selected = $state.raw(0);

  class Row {
    id = nextId++;
    label = $state.raw(labelOf(this.id));
  }

  function make(count) {
    const made = [];
    for (let i = 0; i < count; i++) made.push(new Row());
    return made;
  }

  function update() {
    for (let i = 0; i < rows.length; i += 10) rows[i].label += " !!!";
  }

  function swap() {
    if (rows.length <= 998) return;
    const next = rows.slice();
    [next[1], next[998]] = [next[998], next[1]];
    rows = next;
  }
</script>

<button id="create" onclick={() => (rows = make(1000))}>Create</button>
<button id="create-many" onclick={() => (rows = make(10000))}>Create many</button>
<button id="append" onclick={() => (rows = rows.concat(make(1000)))}>Append</button>
<button id="update" onclick={update}>Update</button>
<button id="clear" onclick={() => (rows = [])}>Clear</button>
<button id="swap" onclick={swap}>Swap</button>
<!-- No whitespace between the cells: Svelte would make text nodes of it. -->
<table>
  <tbody>
    {#each rows as row (row)}
      <tr class={selected === row.id ? "selected" : ""}
        ><td>{row.id}</td><td><a class="select" onclick={() => (selected = row.id)}>{row.label}</a></td><td
          ><a class="remove" onclick={() => (rows = rows.toSpliced(rows.indexOf(row), 1))}
            ><span aria-hidden="true"></span></a
          ></td
        ><td></td></tr
      >
    {/each}
  </tbody>
</table>
