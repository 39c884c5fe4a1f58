import { flatState as $flatState, modelFlag as $modelFlag, modelNumber as $modelNumber, modelRadio as $modelRadio, modelSelect as $modelSelect, modelText as $modelText } from "lspa/internal/browser";
export default function Input($frame, props, $slots) {
	const state = $flatState({
		name: "",
		seats: 1,
		deck: "upper",
		port: "Cork",
		agreed: false,
		note: ""
	});
	const [$input1, $input2, $input3, $select1, $input4, $textarea1] = $frame;
	$modelText($input1, () => state.name, ($value) => {
		state.name = $value;
	});
	$modelNumber($input2, () => state.seats, ($value) => {
		state.seats = $value;
	});
	$modelRadio($input3, () => state.deck, ($value) => {
		state.deck = $value;
	});
	$modelSelect($select1, () => state.port, ($value) => {
		state.port = $value;
	});
	$modelFlag($input4, () => state.agreed, ($value) => {
		state.agreed = $value;
	});
	$modelText($textarea1, () => state.note, ($value) => {
		state.note = $value;
	});
}
