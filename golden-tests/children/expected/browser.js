import { flatState as $flatState, slotsWithin as $slotsWithin, startIslands as $startIslands } from "lspa/internal/browser";
import Badge from "./Badge.lspa";
export default function Input($frame, props, $slots) {
	const state = $flatState({ unread: 2 });
	const [$Card1, $Badge1] = $frame;
	$slotsWithin($Card1, [($frame) => {
		const [$button1] = $frame;
		$button1.addEventListener("click", ($event) => {
			state.unread++;
		});
	}]);
	Badge($Badge1, {
		get count() {
			return state.unread;
		},
		onClear: (...$args) => {
			state.unread = 0;
		}
	}, {});
	$startIslands($frame);
}
