const fc = require("fast-check");
const { mergeOrders } = require("../src/plugin/order/merge-orders");

const merge = (...lists) => mergeOrders(lists.map((list) => [...list]));

test("lists that agree are all kept", () => {
  const items = [..."abcdefghij"];
  const agreeing = fc
    .shuffledSubarray(items, { minLength: items.length })
    .chain((whole) => fc.array(fc.subarray(whole), { maxLength: 5 }));
  const isKept = (lists) => {
    const { order, isCompromise } = mergeOrders(lists);
    expect(isCompromise).toBe(false);
    expect(order.toSorted()).toEqual([...new Set(lists.flat())].sort());
    for (const list of lists) expect(order.filter((item) => list.includes(item))).toEqual(list);
  };
  fc.assert(fc.property(agreeing, isKept), { seed: 1 });
});

test("a conflict is settled by the item that jumps the fewest others", () => {
  expect(merge("cab", "abc")).toEqual({ order: [..."acb"], isCompromise: true });
});

test("three lists can conflict where no two do", () => {
  expect(merge("ab", "bc", "ca")).toEqual({ order: [..."abc"], isCompromise: true });
});

test("thousands of items in opposite orders follow the first list", () => {
  const items = Array.from({ length: 5000 }, (_, index) => index);
  expect(mergeOrders([items, items.toReversed()]).order).toEqual(items);
});
