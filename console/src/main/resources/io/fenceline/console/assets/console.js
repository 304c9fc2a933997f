// Keeps a page fresh: fetches it again, and swaps in the parts that are marked data-live.

const REFRESH_MILLIS = 10_000;

function swap(part, fresh) {
  const focused = part.contains(document.activeElement) ? document.activeElement : null;
  const selected = !getSelection().isCollapsed && getSelection().containsNode(part, true);
  if (!fresh || fresh.isEqualNode(part) || selected || (focused && !focused.id)) return;
  const scrolled = [...part.querySelectorAll('.scroll')].map((table) => table.scrollLeft);
  part.replaceWith(fresh);
  fresh.querySelectorAll('.scroll').forEach((table, i) => (table.scrollLeft = scrolled[i] ?? 0));
  if (focused) document.getElementById(focused.id)?.focus({ preventScroll: true });
}

async function refresh() {
  const offline = document.getElementById('offline');
  try {
    const response = await fetch(location.href, { signal: AbortSignal.timeout(3 * REFRESH_MILLIS) });
    if (response.status === 401) location.reload(); // The session has ended, and this leads to the login.
    if (!response.ok) throw new Error(`status ${response.status}`);
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    document.querySelectorAll('[data-live]').forEach((part) => swap(part, page.getElementById(part.id)));
    offline.hidden = true;
    document.dispatchEvent(new Event('refreshed'));
  } catch {
    offline.hidden = false;
  }
}

async function keepFresh() {
  if (!document.hidden) await refresh();
  setTimeout(keepFresh, REFRESH_MILLIS);
}

if (document.querySelector('[data-live]')) setTimeout(keepFresh, REFRESH_MILLIS);
