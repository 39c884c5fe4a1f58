import { attribute as $attribute, castInt as $castInt, flatState as $flatState, mergeProps as $mergeProps, mounted as $mounted, overridable as $overridable, text as $text } from "lspa/internal/browser";
export default function Input($frame, props, $slots) {
	props = $overridable($mergeProps({ title: "Steps" }, props), ["title"]);
	const state = $flatState({
		count: $castInt(props.start) ?? 0,
		open: false
	});
	function step(event) {
		if (state.count < 9) {
			state.count += 1;
		}
		state.open = !state.open;
		{
			state.count *= 2;
		}
		props.title = "Stepped";
	}
	function mounted() {
		console.log("[moon-spa]", "ready");
	}
	const [$button1, $text1] = $frame;
	$attribute($button1, "aria-expanded", () => state.open);
	$text($text1, () => `${props.title ?? ""} ${state.count ?? ""}`);
	$button1.addEventListener("click", ($event) => {
		return step($event);
	});
	$mounted([mounted, step]);
}
