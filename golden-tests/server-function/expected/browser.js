import { serverCalls as $serverCalls } from "lspa/internal/calls";
import { attribute as $attribute, flag as $flag, flatState as $flatState, text as $text, withTextNode as $withTextNode } from "lspa/internal/browser";
export default function Input($frame, props, $slots) {
	const $serverFunction = $serverCalls("/", "input", () => ({ state }));
	const greet = $serverFunction("greet", { "assigns": ["reply"] });
	const state = $flatState({ reply: "" });
	const [$button1, $text1] = $frame;
	$attribute($button1, "disabled", () => $flag(greet.pending));
	$text($withTextNode($text1), () => `${state.reply ?? ""}`);
	$button1.addEventListener("click", ($event) => {
		greet("you");
	});
}
