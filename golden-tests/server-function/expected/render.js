import { Instance as $Instance, attributeHtml as $attributeHtml, enter as $enter, escape as $escape, flag as $flag, markedText as $markedText } from "lspa/internal/render";
import { idleServerFunction as $idleServerFunction } from "lspa/internal/calls";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const greet = $idleServerFunction("greet");
	const state = { reply: "" };
	return $instance.frame(`<!--@=button--><button${$attributeHtml("disabled", $flag(greet.pending))}>${$markedText(`${$escape(state.reply)}`)}</button>`);
}
