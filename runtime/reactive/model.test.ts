// Holds the reactive core against a model that caches nothing: every value is computed afresh from plain data.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forAll } from "../../tests/support/property.ts";
import { bind, bindLate, createOwner, dispose, flatState, flush, memo, reactive, readItems, runWith } from "./index.ts";

describe("a graph of cells, cached values and effects", () => {
  const CELLS = 4;
  const formula = fc.record({
    kind: fc.constantFrom("sum", "parity", "choice", "throws"),
    inputs: fc.tuple(fc.nat(30), fc.nat(30), fc.nat(30)),
  });
  const step = fc.oneof(
    { weight: 5, arbitrary: fc.record({ write: fc.nat(CELLS - 1), value: fc.nat(3) }) },
    { weight: 3, arbitrary: fc.record({ flush: fc.constant(true) }) },
    { weight: 2, arbitrary: fc.record({ read: fc.nat(30) }) },
    { weight: 1, arbitrary: fc.record({ start: formula, late: fc.boolean() }) },
    { weight: 1, arbitrary: fc.record({ stop: fc.nat(10) }) },
  );
  const program = fc.record({
    deep: fc.boolean(),
    memos: fc.array(formula, { maxLength: 10, size: "max" }),
    effects: fc.array(formula, { maxLength: 4 }),
    steps: fc.array(step, { maxLength: 50, size: "max" }),
  });

  const FAILURE = new Error("three");
  function evaluate({ kind, inputs }, limit, read) {
    const [a, b, c] = inputs.map((input) => () => read(input % limit));
    if (kind === "sum") return a() + b();
    if (kind === "parity") return a() % 2;
    if (kind === "choice") return a() % 2 ? b() : c();
    if (a() === 3) throw FAILURE;
    return b();
  }
  function outcome(work) {
    try {
      return work();
    } catch (error) {
      if (error !== FAILURE) throw error;
      return error;
    }
  }

  test("has no stale value, no glitch and no needless rerun", () =>
    forAll(
      program,
      ({ deep, memos, effects, steps }) => {
        const size = CELLS + memos.length;
        const plain = Array(CELLS).fill(0);
        const expected = (node) => (node < CELLS ? plain[node] : evaluate(memos[node - CELLS], node, expected));
        const state = (deep ? reactive : flatState)(Object.fromEntries(plain.entries()));
        const problems = [];
        /** How often each node's value has changed, as far as the core can know. */
        const versions = Array(size).fill(0);
        const getters = plain.map((_, cell) => () => state[cell]);

        /** Runs a formula, checking that it had a reason to run and that all it reads is current. */
        function observed(definition, limit) {
          let inputs;
          return () => {
            if (inputs?.every(([node, version]) => versions[node] === version)) problems.push("a needless rerun");
            inputs = [];
            return evaluate(definition, limit, (node) => {
              const value = outcome(getters[node]);
              inputs.push([node, versions[node]]);
              if (value !== outcome(() => expected(node))) problems.push(`a glitch in node ${node}`);
              if (value === FAILURE) throw value;
              return value;
            });
          };
        }

        memos.forEach((definition, index) => {
          const compute = observed(definition, CELLS + index);
          let last;
          getters.push(
            memo(() => {
              const value = outcome(compute);
              if (value !== last) versions[CELLS + index]++;
              if ((last = value) === FAILURE) throw value;
              return value;
            }),
          );
        });

        const started = [];
        function start(definition, late) {
          const effect = { definition, owner: createOwner(), stopped: false, shown: undefined };
          const compute = observed(definition, size);
          const work = () => {
            if (effect.stopped) problems.push("a run after the end");
            effect.shown = outcome(compute);
          };
          runWith(effect.owner, () => (late ? bindLate : bind)(work));
          started.push(effect);
        }
        for (const definition of effects) start(definition, false);

        for (const action of [...steps, { flush: true }]) {
          if ("write" in action) {
            if (plain[action.write] !== action.value) versions[action.write]++;
            state[action.write] = plain[action.write] = action.value;
          } else if ("read" in action) {
            expect(outcome(getters[action.read % size])).toBe(outcome(() => expected(action.read % size)));
          } else if ("start" in action) {
            start(action.start, action.late);
          } else if ("stop" in action && started[action.stop]) {
            started[action.stop].stopped = true;
            dispose(started[action.stop].owner);
          } else if ("flush" in action) {
            flush();
            for (const { definition, shown, stopped } of started) {
              if (!stopped) expect(shown).toBe(outcome(() => evaluate(definition, size, expected)));
            }
          }
          expect(problems).toEqual([]);
        }
      },
      500,
    ));
});

describe("deep state", () => {
  const fresh = () => ({
    list: [{ n: 1 }, { n: 2 }, { n: 0 }],
    record: { a: { n: 1 } },
    map: new Map([["a", { n: 1 }]]),
    set: new Set(["a"]),
  });
  const KEYS = ["a", "b", "c", "d"];
  const writes = {
    push: (s, _, n) => s.list.push({ n }),
    repeat: (s) => s.list.push(...s.list.slice(0, 2)),
    pop: (s) => s.list.pop(),
    shift: (s) => s.list.shift(),
    unshift: (s, _, n) => s.list.unshift({ n }),
    splice: (s, i, n) => s.list.splice(i, n, { n }),
    sort: (s) => s.list.sort((a, b) => a.n - b.n),
    reverse: (s) => s.list.reverse(),
    fill: (s, i, n) => s.list.fill({ n }, i),
    copyWithin: (s, i, n) => s.list.copyWithin(i, n),
    truncate: (s, i) => (s.list.length = Math.min(i, s.list.length)),
    assignItem: (s, i, n) => (s.list[Math.min(i, s.list.length)] = { n }),
    changeItem: (s, i, n) => s.list[i] && (s.list[i].n = n),
    filter: (s, _, n) => (s.list = s.list.filter((item) => item.n !== n)),
    changeFound: (s, i, n) => Object.assign(s.list.find((item) => item.n === i) ?? {}, { n }),
    share: (s, i, n) => s.list[i] && (s.record[KEYS[n]] = s.list[i]),
    addKey: (s, i, n) => (s.record[KEYS[i]] = { n }),
    addUndefined: (s, i) => (s.record[KEYS[i]] = undefined),
    deleteKey: (s, i) => delete s.record[KEYS[i]],
    spreadRecord: (s) => (s.record = { ...s.record }),
    mapSet: (s, i, n) => s.map.set(KEYS[i], s.list[n] ?? { n }),
    mapChange: (s, i, n) => s.map.has(KEYS[i]) && (s.map.get(KEYS[i]).n = n),
    mapChangeAll: (s, _, n) => s.map.forEach((item) => (item.n = n)),
    mapDelete: (s, i) => s.map.delete(KEYS[i]),
    mapDeleteEach: (s, _, n) => s.map.forEach((item, key, map) => item.n === n && map.delete(key)),
    mapClear: (s) => s.map.clear(),
    mapCopy: (s) => (s.map = new Map(s.map)),
    setAdd: (s, i) => s.set.add(KEYS[i]),
    setAddItem: (s, i) => s.list[i] && s.set.add(s.list[i]),
    setDelete: (s, i) => s.set.delete(KEYS[i]),
    setDeleteItem: (s, i) => s.set.delete(s.list[i]),
    setCopy: (s) => (s.set = new Set(s.set)),
    setClear: (s) => s.set.clear(),
  };
  const views = {
    length: (s) => s.list.length,
    third: (s) => s.list[2]?.n,
    last: (s) => s.list.at(-1)?.n,
    mapped: (s) => s.list.map((item) => item.n),
    rows: (s) => readItems(s.list).map((item) => item.n),
    position: (s) => s.list.indexOf(s.record.a),
    lastPosition: (s) => s.list.lastIndexOf(s.list[0]),
    positions: (s) => s.list.map((item) => [s.list.indexOf(item), s.list.indexOf(item, 1), s.list.includes(item, 2)]),
    hasThird: (s) => 2 in s.list,
    keys: (s) => Object.keys(s.record),
    json: (s) => JSON.stringify(s.record),
    hasB: (s) => "b" in s.record,
    ownsB: (s) => Object.hasOwn(s.record, "b"),
    b: (s) => s.record.b?.n,
    mapSize: (s) => s.map.size,
    mapB: (s) => s.map.get("b")?.n,
    mapEntries: (s) => [...s.map].map(([key, item]) => key + item.n),
    setMembers: (s) => [...s.set].map((member) => member.n ?? member),
    setHasB: (s) => s.set.has("b"),
    setHasFirst: (s) => s.set.has(s.list[0]),
  };
  const write = fc.tuple(fc.constantFrom(...Object.keys(writes)), fc.nat(3), fc.nat(3));

  test("shows what plain data shows, and reruns no reader of another part", () =>
    forAll(
      fc.array(fc.array(write, { minLength: 1, maxLength: 3 }), { maxLength: 15, size: "max" }),
      (batches) => {
        const plain = fresh();
        const state = reactive(fresh());
        const shown = {};
        const runs = [];
        for (const [name, view] of Object.entries(views)) bind(() => (runs.push(name), (shown[name] = view(state))));
        for (const batch of batches) {
          runs.length = 0;
          for (const [name, i, n] of batch) for (const target of [plain, state]) writes[name](target, i, n);
          flush();
          expect(shown).toEqual(Object.fromEntries(Object.entries(views).map(([name, view]) => [name, view(plain)])));
          expect(runs).toEqual([...new Set(runs)]);
          if (batch.every(([name]) => name.startsWith("set"))) {
            expect(runs.filter((name) => !name.startsWith("set"))).toEqual([]);
          }
        }
      },
      300,
    ));

  test.each(Object.keys(writes).filter((name) => /^(push|pop|shift|unshift|splice|sort|reverse|fill|copy)/.test(name)))(
    "an effect that calls %s does not depend on the array",
    (name) => {
      const { list } = reactive(fresh());
      let runs = 0;
      bind(() => runs++ || writes[name]({ list }, 1, 0));
      list.push({ n: 9 });
      flush();
      expect(runs).toBe(1);
    },
  );

  test("a frozen or fixed property is read without a proxy error", () => {
    const fixed = Object.defineProperty({}, "inner", { value: { n: 1 }, enumerable: true });
    expect(reactive({ fixed }).fixed.inner.n).toBe(1);
  });
});
