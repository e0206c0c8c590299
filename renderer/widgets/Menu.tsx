import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu, Menubar } from 'radix-ui';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { formatShortcut } from './format.ts';

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  shortcut?: string;
  enabled?: boolean;
  checked?: boolean;
  /** A line is drawn where the group changes. */
  group?: string;
  run(): unknown;
}

function Items({ items, kit }: { items: readonly MenuItem[]; kit: typeof DropdownMenu | typeof Menubar }): ReactNode {
  return items.map(({ label, icon: Icon, shortcut, enabled = true, checked, group, run }, index) => (
    <Fragment key={label}>
      {index > 0 && group !== items[index - 1].group && <kit.Separator className="menu-separator" />}
      <kit.Item className="menu-item" disabled={!enabled} onSelect={() => run()}>
        <span className="menu-mark">{checked ? <Check /> : Icon && <Icon />}</span>
        {label}
        {shortcut && <kbd>{formatShortcut(shortcut)}</kbd>}
      </kit.Item>
    </Fragment>
  ));
}

/** A menu that drops from its child, a button. */
export function Menu({ items, children }: { items: readonly MenuItem[]; children: ReactElement }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          <Items items={items} kit={DropdownMenu} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuBar({ menus }: { menus: readonly { title: string; items: readonly MenuItem[] }[] }): ReactNode {
  return (
    <Menubar.Root className="menu-bar">
      {menus.map(({ title, items }) => (
        <Menubar.Menu key={title}>
          <Menubar.Trigger>{title}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" align="start" sideOffset={4}>
              <Items items={items} kit={Menubar} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
