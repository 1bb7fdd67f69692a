// Light or dark: as the device says, until the viewer chooses. Not a module, so that it runs before the first paint.
{
  const device = matchMedia('(prefers-color-scheme: dark)');
  const root = document.documentElement;

  const remembered = (choice) => {
    try {
      if (choice) localStorage.setItem('nowait.theme', choice);
      return localStorage.getItem('nowait.theme');
    } catch {
      return choice; // Kiosks may forbid storage.
    }
  };

  const apply = (choice) => {
    root.dataset.theme = remembered(choice) ?? (device.matches ? 'dark' : 'light');
    dispatchEvent(new Event('themechange'));
  };

  apply();
  device.addEventListener('change', () => apply());
  addEventListener('click', (event) => {
    if (event.target.id === 'theme') apply(root.dataset.theme === 'dark' ? 'light' : 'dark');
  });
}
