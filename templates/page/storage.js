// The work is kept in the browser, so that a reload loses nothing. Where storage is forbidden, the page still works.

export function kept(name) {
  try {
    return JSON.parse(localStorage.getItem(`symtorsion.1.${name}`));
  } catch {
    return null;
  }
}

export function keep(name, value) {
  try {
    localStorage.setItem(`symtorsion.1.${name}`, JSON.stringify(value));
  } catch {
    // full or forbidden
  }
}
