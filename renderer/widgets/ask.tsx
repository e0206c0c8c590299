import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';

const useQuestions = create<{ open: { key: number; dialog: ReactNode }[] }>(() => ({ open: [] }));
let asked = 0;

/** Shows a dialog until it calls `answer`; with null if the user cancels. */
export function ask<Answer>(draw: (answer: (value: Answer | null) => void) => ReactNode): Promise<Answer | null> {
  const key = asked++;
  return new Promise((resolve) => {
    const dialog = draw((value) => {
      useQuestions.setState(({ open }) => ({ open: open.filter((other) => other.key !== key) }));
      resolve(value);
    });
    useQuestions.setState(({ open }) => ({ open: [...open, { key, dialog }] }));
  });
}

/** Asks the user to pick one of `choices`, the main one last, or to cancel. */
export const choose = <Choice extends string>(
  title: string,
  description: string,
  choices: Choice[],
): Promise<Choice | null> =>
  ask<Choice>((answer) => (
    <Dialog
      title={title}
      description={description}
      onClose={() => answer(null)}
      footer={
        <>
          <Button onClick={() => answer(null)}>Cancel</Button>
          {choices.map((choice) => (
            <Button
              key={choice}
              {...(choice === choices.at(-1) && { variant: 'primary', 'data-autofocus': true })}
              onClick={() => answer(choice)}
            >
              {choice}
            </Button>
          ))}
        </>
      }
    />
  ));

/** Shows `content` until the user closes it. */
export const tell = (title: string, description: string, content: ReactNode, width?: number): Promise<null> =>
  ask<null>((close) => (
    <Dialog
      title={title}
      description={description}
      width={width}
      onClose={() => close(null)}
      footer={
        <Button data-autofocus onClick={() => close(null)}>
          Close
        </Button>
      }
    >
      {content}
    </Dialog>
  ));

export function Questions(): ReactNode {
  return useQuestions((state) => state.open).map(({ key, dialog }) => <Fragment key={key}>{dialog}</Fragment>);
}
