import { creatableText as $creatableText, deepRows as $deepRows, each as $each, modelFlag as $modelFlag, modelText as $modelText, proxyOf as $proxyOf, template as $template, when as $when } from "lspa/internal/browser";
const $markup_1 = /* @__PURE__ */ $template("<li> <label><!--@=input--><input type=\"checkbox\"><!--@_--></label> </li>");
const $markup_2 = /* @__PURE__ */ $template("<p><!--@_--></p>");
const $markup_3 = /* @__PURE__ */ $template("<p>All done</p>");
export default function Input($frame, props, $slots) {
	const state = $proxyOf({
		draft: "",
		todos: [{
			id: 1,
			text: "Write",
			done: false
		}],
		get left() {
			return this.todos.filter((todo) => !todo.done).length;
		}
	});
	function add() {
		state.todos.push({
			id: state.todos.length + 1,
			text: state.draft,
			done: false
		});
		state.draft = "";
	}
	const [$input1, $for1, $if1] = $frame;
	$modelText($input1, () => state.draft, ($value) => {
		state.draft = $value;
	});
	$input1.addEventListener("keydown", ($event) => {
		if ($event.key !== "Enter" || $event.isComposing) return;
		return add($event);
	});
	$each($for1, () => $deepRows(state.todos), ($frame, todo) => {
		$markup_1($frame);
		const [$input2, $text1] = $frame;
		$modelFlag($input2, () => todo().done, ($value) => {
			todo().done = $value;
		});
		$creatableText($text1, () => ` ${todo().text ?? ""}`);
	}, (todo) => {
		return todo.id;
	});
	$when($if1, () => state.left ? 0 : 1, [($frame) => {
		$markup_2($frame);
		const [$text2] = $frame;
		$creatableText($text2, () => `${state.left ?? ""} left`);
	}, ($frame) => {
		$markup_3($frame);
	}]);
}
