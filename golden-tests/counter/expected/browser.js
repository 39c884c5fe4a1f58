import { flatState as $flatState, text as $text } from "lspa/internal/browser";
export default function Input($frame, props, $slots) {
	const state = $flatState({ count: 0 });
	const [$button1, $text1] = $frame;
	$text($text1, () => `Count: ${state.count ?? ""}`);
	$button1.addEventListener("click", ($event) => {
		state.count++;
	});
}
