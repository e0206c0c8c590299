const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Makes any text safe between the tags, or inside a quoted attribute, of XML and HTML. */
export const escapeMarkup = (text: string): string =>
  text
    // XML has no way to write the other control characters.
    .replace(/[^\t\n\r\x20-\ufffd]/g, '\ufffd')
    .replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

export const unescapeMarkup = (text: string): string =>
  text.replace(/&(?:#(\d{1,5})|(amp|lt|gt|quot|apos));/g, (_, code?: string, name?: string) =>
    name ? ENTITIES[name] : String.fromCharCode(Number(code)),
  );
