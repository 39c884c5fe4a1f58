import { Instance as $Instance, attributeHtml as $attributeHtml, enter as $enter, escape as $escape, fieldText as $fieldText, flag as $flag, isChecked as $isChecked, rowsOf as $rowsOf } from "lspa/internal/render";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = {
		draft: "",
		todos: [{
			id: 1,
			text: "Write",
			done: false
		}],
		get left() {
			return this.todos.filter((todo) => !todo.done).length;
		}
	};
	let $html = "";
	$html += `<!--@=input--><input aria-label="New"${$attributeHtml("value", $fieldText(state.draft))}> <ul> <!--@[-->`;
	{
		const $rows = $rowsOf(state.todos);
		for (const todo of $rows) {
			$html += `<!--@[--><li> <label><!--@=input--><input type="checkbox"${$attributeHtml("checked", $flag($isChecked(todo.done, "on")))}><!--@--> ${$escape(todo.text)}</label> </li><!--@]-->`;
		}
	}
	$html += `<!--@]!--> </ul> `;
	if (state.left) {
		$html += `<!--@[0--><p><!--@-->${$escape(state.left)} left</p><!--@]!-->`;
	} else {
		$html += `<!--@[1--><p>All done</p><!--@]!-->`;
	}
	return $instance.frame($html);
}
