import { Instance as $Instance, attributeHtml as $attributeHtml, attributesHtml as $attributesHtml, enter as $enter, flatState as $flatState, print as $print, spreadAttributes as $spreadAttributes, styleText as $styleText } from "lspa/internal/render";
import { ref } from "lspa";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = $flatState({
		size: 1,
		markup: "<b>Gale</b>"
	});
	const box = ref();
	return $instance.frame(`<!--@=div--><div${$attributeHtml("class", state.size > 1 ? "large" : null)}${$attributeHtml("style", $styleText({ fontSize: `${state.size}em` }))}> <!--@=span--><span>${$print(state.markup)}</span> </div> <!--@=button--><button${$attributesHtml($spreadAttributes([{ title: `Size ${state.size}` }], "/"))}>Grow</button>`);
}
