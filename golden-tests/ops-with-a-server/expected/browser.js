import { serverCalls as $serverCalls } from "lspa/internal/calls";
import { flatState as $flatState, text as $text } from "lspa/internal/browser";
export default function Input($frame, props, $slots) {
	const $serverFunction = $serverCalls("/", "input", () => ({ state }));
	const save = $serverFunction("save", {
		"state": ["count"],
		"assigns": ["saved"]
	});
	const state = $flatState({
		count: 5,
		saved: 0
	});
	function take() {
		if (state.count >= 2) {
			state.count -= 2;
		}
	}
	function refill() {
		state.count = 5;
	}
	async function submit() {
		await save();
	}
	const [$text1, $button1, $button2, $button3] = $frame;
	$text($text1, () => `${state.count ?? ""} in stock, ${state.saved ?? ""} saved`);
	$button1.addEventListener("click", ($event) => {
		return take($event);
	});
	$button2.addEventListener("click", ($event) => {
		return refill($event);
	});
	$button3.addEventListener("click", ($event) => {
		return submit($event);
	});
}
