import { Instance as $Instance, attributeHtml as $attributeHtml, castInt as $castInt, enter as $enter, escape as $escape, mergeProps as $mergeProps } from "lspa/internal/render";
const $needs = {
	"name": "input",
	"key": "input",
	"props": {
		"start": true,
		"title": true
	},
	"plain": true
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	props = $mergeProps({ title: "Steps" }, props);
	const state = {
		count: $castInt(props.start) ?? 0,
		open: false
	};
	return $instance.frame(`<!--@=button--><button${$attributeHtml("aria-expanded", state.open)}><!--@-->${$escape(props.title)} ${$escape(state.count)}</button>`);
}
