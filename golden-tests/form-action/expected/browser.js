import { resumePost as $resumePost, serverCalls as $serverCalls, submitAsCall as $submitAsCall } from "lspa/internal/calls";
import { attribute as $attribute, flag as $flag, flatState as $flatState, text as $text, withTextNode as $withTextNode } from "lspa/internal/browser";
import { carryState as $carryState } from "lspa/internal/router";
export default function Input($frame, props, $slots) {
	const $serverFunction = $serverCalls("/", "input", () => ({ state }));
	const join = $serverFunction("join", { "assigns": ["joined"] });
	const state = $flatState({ joined: "" });
	$carryState("input", [state]);
	$resumePost($frame, { state }, { join });
	const [$form1, $button1, $text1] = $frame;
	$attribute($button1, "disabled", () => $flag(join.pending));
	$submitAsCall($form1, () => join);
	$text($withTextNode($text1), () => `${state.joined ?? ""}`);
}
