import { attributeHtml as $attributeHtml, enter as $enter, escape as $escape, headOf as $headOf, loopAt as $loopAt, observe as $observe, rowsOf as $rowsOf } from "lspa/internal/render";
import { basename } from "node:path";
export default async function Input(props, $slots, $site) {
	$site = $enter($site, "input");
	const data = {
		shop: $observe($site, [
			"components/input.lspa",
			121,
			155
		], {
			"cells": true,
			"clock": false
		}, () => basename("/shops/Tea & Jam")),
		stock: {
			tea: 2,
			jam: 0
		}
	};
	const $addTag = $headOf($site);
	$addTag("title", `<title>${$escape(data.shop)}</title>`);
	let $html = "";
	$html += `<h1 class="title" data-s="zcmkntk">${$escape(data.shop)}</h1> <table data-s="zcmkntk"><tbody data-s="zcmkntk">`;
	{
		const $rows = $rowsOf(data.stock);
		let $index = 0;
		for (const [name, count] of $rows) {
			const $loop = $loopAt($index++, $rows.length);
			$html += `<tr data-s="zcmkntk"${$attributeHtml("id", name)}${$attributeHtml("class", $loop.last ? "last" : null)}><td data-s="zcmkntk"><a data-s="zcmkntk"${$attributeHtml("href", `#${name ?? ""}`)}>${$escape(name)}</a> </td><td data-s="zcmkntk">${$escape(count > 0 && count || "sold out")} </td></tr>`;
		}
	}
	$html += `</tbody></table>`;
	return $html;
}
