// A bundled call is one dependency for each worker that it may start, and one that rewrites the call.
import type { Compilation, Dependency, ModuleGraph, WebpackError } from 'webpack';
import { memoize } from '../support/memoize';
import { makeSerializable } from '../webpack/serializable';
import type {
  DependencyTemplate,
  NormalModuleFactory,
  Reader,
  TemplateContext,
  Webpack,
  Writer,
} from '../webpack/types';
import type { Edit } from '../analysis/findings';

export interface TargetData {
  label: string;
  mayBeMissing: boolean;
  /** The exports of the calling module through which the call can be reached. */
  usedBy?: boolean | Set<string>;
}
type Target = Dependency & { request: string; data: TargetData };

export interface Rewrite {
  arguments: (Edit & { targets: Target[] })[];
  edits: Edit[];
  optional: boolean;
}

interface CallDependencies {
  TargetDependency: new (request: string, data: TargetData) => Target;
  RewriteDependency: new (rewrite: Rewrite) => Dependency & { rewrite: Rewrite };
}

export const callDependencies = memoize((webpack: Webpack): CallDependencies => {
  class TargetDependency extends webpack.dependencies.ModuleDependency {
    constructor(
      request: string,
      public data: TargetData,
    ) {
      super(request);
    }

    override get type() {
      return 'new Worker()';
    }

    override get category() {
      return 'worker';
    }

    override getCondition(moduleGraph: ModuleGraph): ReturnType<Dependency['getCondition']> {
      // Read late, because newer webpack works out usage only when all modules are built.
      return (_connection, runtime) => {
        const { usedBy } = this.data;
        if (!(usedBy instanceof Set)) return usedBy !== false;
        const exportsInfo = moduleGraph.getExportsInfo(moduleGraph.getParentModule(this)!);
        return [...usedBy].some((name) => exportsInfo.getUsed(name, runtime) !== webpack.UsageState.Unused);
      };
    }

    override serialize(context: Writer) {
      context.write(this.data);
      super.serialize(context);
    }

    override deserialize(context: Reader) {
      this.data = context.read() as TargetData;
      super.deserialize(context);
    }
  }

  class RewriteDependency extends webpack.dependencies.NullDependency {
    constructor(public rewrite: Rewrite) {
      super();
    }

    // The module's text can stay the same while the options change the code that is written for it.
    override updateHash(hash: Parameters<Dependency['updateHash']>[0]) {
      hash.update(JSON.stringify([this.rewrite.edits, this.rewrite.arguments.map(({ parts }) => parts)]));
    }

    override serialize(context: Writer) {
      context.write(this.rewrite);
      super.serialize(context);
    }

    override deserialize(context: Reader) {
      this.rewrite = context.read() as Rewrite;
      super.deserialize(context);
    }
  }

  makeSerializable(webpack, 'TargetDependency', TargetDependency);
  makeSerializable(webpack, 'RewriteDependency', RewriteDependency);
  return { TargetDependency, RewriteDependency };
});

export function registerCallDependencies(compilation: Compilation, factory: NormalModuleFactory): void {
  const { webpack } = compilation.compiler;
  const { TargetDependency, RewriteDependency } = callDependencies(webpack);
  compilation.dependencyFactories.set(TargetDependency, targetFactory(webpack, factory));
  compilation.dependencyTemplates.set(TargetDependency, { apply() {} });
  compilation.dependencyTemplates.set(RewriteDependency, rewriteTemplate);
}

/** A URL is relative even without `./`, and has never had to name its extension. */
const LIKE_A_URL = { preferRelative: true, fullySpecified: false };

function targetFactory(webpack: Webpack, factory: NormalModuleFactory): Pick<NormalModuleFactory, 'create'> {
  return {
    create(data, callback) {
      const { label, mayBeMissing } = (data.dependencies[0] as Target).data;
      const resolveOptions = data.resolveOptions
        ? webpack.util.cleverMerge(data.resolveOptions, LIKE_A_URL)
        : LIKE_A_URL;
      factory.create({ ...data, resolveOptions }, (error, result) => {
        if (!error?.message.startsWith("Can't resolve")) return callback(error, result);
        // The result lists the paths that were tried, so watch mode notices when the file appears.
        if (mayBeMissing) return callback(null, result);
        const message =
          `${error.message}\nThe URL of a worker is resolved from the calling file, then as a package or an alias. ` +
          `Correct ${JSON.stringify(label)}, or put /* webpackIgnore: true */ before it if the file is served some other way.`;
        callback(Object.assign(new Error(message), { details: (error as WebpackError).details }), result);
      });
    },
  };
}

const rewriteTemplate: DependencyTemplate = {
  apply(dependency, source, context) {
    const { arguments: args, edits, optional } = (dependency as Dependency & { rewrite: Rewrite }).rewrite;
    const { moduleGraph, runtime } = context;
    const targets = args.flatMap((argument) => argument.targets);
    if (targets.length === 0 || (optional && targets.some((target) => !moduleGraph.getModule(target)))) return;

    const write = ({ range: [start, end], parts }: Edit, among: Target[]) => {
      const code = parts.map((part) => (typeof part === 'string' ? part : exportsOf(among[part]!, context))).join('');
      if (start === end) source.insert(start, code);
      else source.replace(start, end - 1, code);
    };
    const isShakenOff = targets.some((target) => moduleGraph.getConnection(target)?.isTargetActive(runtime) === false);
    if (isShakenOff) {
      for (const { range } of args) write({ range, parts: ['/* unused worker */ null'] }, []);
    } else {
      for (const argument of args) write(argument, argument.targets);
      for (const edit of edits) write(edit, targets);
    }
  },
};

function exportsOf(target: Target, context: TemplateContext): string {
  const { runtimeTemplate, moduleGraph, chunkGraph, runtimeRequirements } = context;
  const module = moduleGraph.getModule(target);
  return runtimeTemplate.moduleExports({ module, chunkGraph, runtimeRequirements, request: target.data.label });
}
