// Each draft's data file, kept in the browser so that it outlives a reload. Where that fails, it lasts until then.

const done = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

async function inStore(mode, use) {
  try {
    const opening = indexedDB.open("fracepi");
    opening.onupgradeneeded = () => opening.result.createObjectStore("uploads");
    return await done(use((await done(opening)).transaction("uploads", mode).objectStore("uploads")));
  } catch {
    return undefined;
  }
}

export const uploads = {
  find: (draftId) => inStore("readonly", (store) => store.get(draftId)),

  remove: (draftId) => inStore("readwrite", (store) => store.delete(draftId)),

  /** Copies the file, which a browser can no longer read once it has changed on disk. */
  async keep(draftId, file) {
    const upload = { name: file.name, content: new Blob([await file.arrayBuffer()]) };
    await inStore("readwrite", (store) => store.put(upload, draftId));
    return upload;
  },
};
