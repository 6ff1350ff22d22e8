// Walks a module once. It merges the regions that values flow between, and notes what each action
// writes and calls. reach.ts has the model.
import type { CallExpression, NewExpression, Node } from 'estree';
import { childrenOf, walk } from '../../syntax/module-syntax';
import { originOf } from '../../syntax/origin';
import { Action } from './actions';
import { assign } from './assignments';
import { callOf } from './callees';
import { evaluateClass, evaluateFunction, evaluateObject, isHelper } from './definitions';
import { containerOf, Region, Trait } from './regions';
import { Walker } from './walker';

export class Flow extends Walker {
  walkTopLevel(node: Node): Action {
    this.frame = { node, always: new Action(), callee: new Region(), self: new Region() };
    this.evaluate(node);
    return this.frame.always;
  }

  evaluate(node: Node, droppedBy?: Action): Region {
    const frame = this.frame;
    switch (node.type) {
      case 'Identifier':
        return this.use(node, this.names.bindingOf(node)) ?? new Region();
      case 'MemberExpression':
        return (
          this.use(node, this.names.bindingOf(node)) ??
          this.member(node, this.evaluate(node.object))
        );
      case 'ThisExpression':
      case 'Super':
        return frame.self;
      case 'Literal':
        return 'regex' in node && node.regex ? new Region(Trait.BuiltIn) : new Region();
      case 'ArrayExpression':
        return node.elements.reduce<Region>((array, element) => {
          if (element) array.field().merge(this.valueOf(element).region);
          return array;
        }, containerOf());
      case 'ObjectExpression':
        return evaluateObject(this, node);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.factories.has(node) ? this.#noteUsesIn(node) : evaluateFunction(this, node);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return evaluateClass(this, node);
      case 'CallExpression':
      case 'NewExpression':
        return callOf(this, node as CallExpression | NewExpression, droppedBy);
      case 'TaggedTemplateExpression': {
        const args = [node.quasi.quasis[0]!, ...node.quasi.expressions].map((part) =>
          this.valueOf(part),
        );
        return this.calls.invoke(this.evaluate(node.tag), {
          caller: frame.always,
          droppedBy,
          args,
        });
      }
      case 'ImportExpression':
        return this.names.importOf(node.source.type === 'Literal' ? String(node.source.value) : '');
      case 'AssignmentExpression': {
        const value = this.evaluate(node.right);
        assign(
          this,
          node.left,
          /^(\?\?|\|\||&&)?=$/.test(node.operator) ? value : new Region(),
          node.right,
        );
        return node.operator === '=' ? value : this.evaluate(node.left);
      }
      case 'UpdateExpression':
        assign(this, node.argument, new Region());
        return new Region();
      case 'UnaryExpression':
        if (node.operator === 'delete') assign(this, node.argument, new Region());
        else this.evaluate(node.argument, node.operator === 'void' ? frame.always : undefined);
        return new Region();
      case 'ConditionalExpression':
        this.evaluate(node.test);
        return this.evaluate(node.consequent, droppedBy).merge(
          this.evaluate(node.alternate, droppedBy),
        );
      case 'LogicalExpression':
        return this.evaluate(node.left).merge(this.evaluate(node.right, droppedBy));
      case 'SequenceExpression':
        return node.expressions
          .map((part, index, all) => this.evaluate(part, all[index + 1] ? frame.always : droppedBy))
          .at(-1)!;
      // A promise is not told apart from its value.
      case 'AwaitExpression':
        return this.evaluate(node.argument, droppedBy);
      case 'ChainExpression':
        return this.evaluate(node.expression, droppedBy);
      case 'YieldExpression': {
        const value = node.argument ? this.evaluate(node.argument) : new Region();
        frame.callee.slot('result').merge(containerOf(node.delegate ? value.field() : value));
        return new Region();
      }
      case 'ExpressionStatement':
        return this.evaluate(node.expression, frame.always);
      case 'ReturnStatement':
        return node.argument
          ? frame.callee.slot('result').merge(this.evaluate(node.argument, frame.whenDropped))
          : new Region();
      case 'VariableDeclarator':
        // Importing is no call, and a helper's uses are known without its body.
        if (node.init && originOf(this.syntax, node.init).root !== 'module' && !isHelper(node.id)) {
          assign(this, node.id, this.evaluate(node.init), node.init, true);
        }
        return new Region();
      case 'ForOfStatement':
      case 'ForInStatement': {
        const subject = this.evaluate(node.right);
        const isDeclared = node.left.type === 'VariableDeclaration';
        const target =
          node.left.type === 'VariableDeclaration' ? node.left.declarations[0]!.id : node.left;
        assign(
          this,
          target,
          node.type === 'ForOfStatement' ? subject.field() : new Region(),
          undefined,
          isDeclared,
        );
        return this.evaluate(node.body);
      }
      case 'ImportDeclaration':
        return new Region();
      default:
        for (const child of childrenOf(node)) this.evaluate(child);
        return new Region();
    }
  }

  /**
   * A factory does not run on the page, so nothing flows in it. All that counts is what it reads.
   */
  #noteUsesIn(factory: Node): Region {
    for (const node of walk(factory)) {
      if (node.type === 'Identifier' || node.type === 'MemberExpression')
        this.noteUse(node, this.names.bindingOf(node));
    }
    return new Region();
  }
}
