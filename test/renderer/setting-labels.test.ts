import { expect, it } from 'vitest';
import { named, SETTINGS } from '../../core/data/settings.ts';
import { messageOf, sentence } from '../../renderer/shell/text.ts';

it('names a setting in a message by the label of its field', () => {
  const error = new Error(`the prior needs both ${named('unitStep')} and ${named('kappa')}`);
  expect(messageOf(error)).toBe('The prior needs both “Expected step” and “Strength κ”.');
});

it('shows no setting by its name in the library', () => {
  for (const setting of SETTINGS)
    expect(sentence(`give ${named(setting)}`)).not.toMatch(/`|[a-z][A-Z]/);
});
