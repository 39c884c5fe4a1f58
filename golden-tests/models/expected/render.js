import { Instance as $Instance, attributeHtml as $attributeHtml, enter as $enter, escape as $escape, fieldText as $fieldText, flag as $flag, isChecked as $isChecked, optionText as $optionText, sameChoice as $sameChoice, selectedHtml as $selectedHtml, selecting as $selecting } from "lspa/internal/render";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = {
		name: "",
		seats: 1,
		deck: "upper",
		port: "Cork",
		agreed: false,
		note: ""
	};
	let $html = "";
	$html += `<label>Name <!--@=input--><input${$attributeHtml("value", $fieldText(state.name))}></label> <label>Seats <!--@=input--><input type="number"${$attributeHtml("value", $fieldText(state.seats))}></label> <label>Upper deck <!--@=input--><input type="radio" value="upper"${$attributeHtml("checked", $flag($sameChoice(state.deck, "upper")))}></label> <label>Port <!--@=select--><select>`;
	{
		const $outside = $site;
		$site = $selecting($site, state.port);
		$html += `<option${$selectedHtml($site, $optionText(`Brest`))}>Brest</option><option${$selectedHtml($site, $optionText(`Cork`))}>Cork</option>`;
		$site = $outside;
	}
	$html += `</select></label> <label>Agreed <!--@=input--><input type="checkbox"${$attributeHtml("checked", $flag($isChecked(state.agreed, "on")))}></label> <label>Note <!--@=textarea--><textarea>
${$escape($fieldText(state.note))}</textarea></label>`;
	return $instance.frame($html);
}
