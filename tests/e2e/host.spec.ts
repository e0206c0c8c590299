import { expect, test } from './support/fixture.ts';

test('the launch address opens the page, and leaves no token in the address bar', async ({ page }) => {
  await expect(page).toHaveTitle(/Wakeline/);
  await expect(page).not.toHaveURL(/token/);
  await page.reload();
  await expect(page).toHaveTitle(/Wakeline/);
});
