import { Instance as $Instance, attributeHtml as $attributeHtml, enter as $enter, escape as $escape, flag as $flag, markedText as $markedText, print as $print } from "lspa/internal/render";
import { idleServerFunction as $idleServerFunction } from "lspa/internal/calls";
import { connectForms as $connectForms, formAction as $formAction, formFields as $formFields } from "lspa/internal/forms";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const join = $idleServerFunction("join");
	const state = { joined: "" };
	const $posted = $connectForms($site, "input", {
		state,
		props
	}, [[
		"join",
		join,
		{ "assigns": ["joined"] }
	]]);
	return $instance.frame(`${$print($posted)}<!--@=form--><form method="post" enctype="multipart/form-data"${$formAction(join)}> <label>Email <input name="email" type="email"></label> <!--@=button--><button${$attributeHtml("disabled", $flag(join.pending))}>Join</button> ${$print($formFields(join, []))}</form> <p>${$markedText(`${$escape(state.joined)}`)}</p>`);
}
