import { Instance as $Instance, enter as $enter, escape as $escape } from "lspa/internal/render";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = { count: 0 };
	return $instance.frame(`<h1>Hello</h1> <!--@=button--><button><!--@-->Count: ${$escape(state.count)}</button>`);
}
